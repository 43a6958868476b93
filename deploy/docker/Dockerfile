# From the top of the checkout: docker build -f deploy/docker/Dockerfile -t wolfwatt .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY pom.xml ./
COPY config config
COPY simulators simulators
COPY src/main src/main
RUN mvn -B -q -Dmaven.test.skip=true -Ddeb.skip package

FROM eclipse-temurin:17-jre
WORKDIR /opt/wolfwatt
COPY bin/wolfwatt bin/
COPY config config
COPY simulators simulators
COPY --from=build /src/target/lib lib
COPY --from=build /src/target/wolfwatt.jar ./
ENV PATH=/opt/wolfwatt/bin:$PATH STATE_DIRECTORY=/var/lib/wolfwatt
# The example site is opened to the container's network. Mount your own over /etc/wolfwatt.
RUN useradd --system --user-group --groups dialout wolfwatt \
 && install -d -m 0750 -o wolfwatt -g wolfwatt /var/lib/wolfwatt \
 && mkdir /etc/wolfwatt \
 && cp config/example.yaml /etc/wolfwatt/site.yaml \
 && echo 'http: {listen: "0.0.0.0:9464", allow_remote: true}' >>/etc/wolfwatt/site.yaml \
 && wolfwatt check /etc/wolfwatt/site.yaml
USER wolfwatt
VOLUME /var/lib/wolfwatt
EXPOSE 9464
ENTRYPOINT ["wolfwatt"]
CMD ["run", "/etc/wolfwatt/site.yaml"]
