<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ssXXX} %-5level %msg%n</pattern>
    </encoder>
  </appender>
  <!-- A blocked pipe or disk behind standard error must not stop the control cycle. -->
  <appender name="queued" class="ch.qos.logback.classic.AsyncAppender">
    <neverBlock>true</neverBlock>
    <appender-ref ref="stderr"/>
  </appender>
  <shutdownHook/>
  <logger name="wolfwatt" level="${WOLFWATT_LOG:-info}"/>
  <!-- The drivers report each fault once, in plain words; their libraries would repeat it with traces. -->
  <root level="${WOLFWATT_LIBRARY_LOG:-off}">
    <appender-ref ref="queued"/>
  </root>
</configuration>
