# Each alert says what happened (summary) and what to do (action).
groups:
  - name: wolfwatt-daemon
    rules:
      - alert: WolfwattDown
        expr: up{job="wolfwatt"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "The daemon at {{ $labels.instance }} does not answer"
          action: "Check the link to the site, then `systemctl status wolfwatt`. Devices keep their last setpoint until their own watchdog acts."

      - alert: WolfwattCycleStuck
        expr: wolfwatt_cycle_age_seconds > 30 and wolfwatt_cycle_age_seconds > 5 * wolfwatt_cycle_period_seconds
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.site }}: the control cycle stands still"
          action: "Save `journalctl -u wolfwatt` and restart the service. No setpoint is being renewed."

      - alert: WolfwattCycleFailing
        expr: wolfwatt_alarm_age_seconds{kind="cycle_failed"}
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.site }}: the control cycle fails, and sends safe setpoints"
          action: "This is a bug. Restart the service, and report the error in its log."

      - alert: WolfwattCycleSlow
        expr: wolfwatt_cycle_duration_seconds > 0.5 * wolfwatt_cycle_period_seconds
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: the control cycle takes over half its period"
          action: "Find what else loads the computer, or lengthen control.cycle."

      - alert: WolfwattRestarting
        expr: changes(wolfwatt_process_start_time_seconds[30m]) > 3
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: the daemon keeps restarting"
          action: "Read `journalctl -u wolfwatt`. Exit status 3 means that it ran out of memory."

      - alert: WolfwattClockUnset
        expr: wolfwatt_alarm_age_seconds{kind="clock_unset"}
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: the clock is not set, so nothing is planned"
          action: "Check `timedatectl`, the time server and the clock's battery."

      - alert: WolfwattStateAtRisk
        expr: wolfwatt_alarm_age_seconds{kind=~"state_not_saved|state_damaged"}
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: {{ $labels.kind }}"
          action: "Free or replace the disk of /var/lib/wolfwatt. After state_damaged, enter the overrides again."

      - alert: WolfwattReloadFailed
        expr: wolfwatt_alarm_age_seconds{kind="reload_failed"}
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: the site file is bad, and the next start would fail"
          action: "Run `wolfwatt check` on it, mend it and reload."

  - name: wolfwatt-plant
    rules:
      - alert: WolfwattSafeState
        expr: wolfwatt_state{state="safe"} == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.site }}: every asset is at its safe setpoint"
          action: "Restore the grid meter. Until then nothing holds the grid limits."

      - alert: WolfwattGridLost
        expr: wolfwatt_alarm_age_seconds{kind="grid_lost"}
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.site }} is running as an island"
          action: "Check fuel and storage, and ask the network operator how long it will last."

      - alert: WolfwattGridLimitBroken
        expr: wolfwatt_alarm_age_seconds{kind=~"import_limit|export_limit"}
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.site }} is beyond its {{ $labels.kind }}"
          action: "Shed load or generation by hand. Every asset that can help already does."

      - alert: WolfwattAssetFailed
        expr: wolfwatt_alarm_age_seconds{kind="asset_failed"}
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: {{ $labels.subject }} has failed or ignores its setpoint"
          action: "Look at its own panel. Take it out of service if the repair will take long."

      - alert: WolfwattLocalControl
        expr: wolfwatt_alarm_age_seconds{kind="local_control"}
        for: 60m
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.site }}: {{ $labels.subject }} has been under local control for an hour"
          action: "Switch it back to remote when the work on it is done."

      - alert: WolfwattMeterFault
        expr: wolfwatt_alarm_age_seconds{kind=~"meter_silent|meter_frozen"}
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: {{ $labels.kind }} for {{ $labels.subject }}"
          action: "Run `wolfwatt probe`, and check the meter's supply and wiring."

      - alert: WolfwattConnectionDown
        expr: wolfwatt_alarm_age_seconds{kind="connection_down"}
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: the connection {{ $labels.subject }} is down"
          action: "Check the device and its cable. The operator's page gives the cause."

      - alert: WolfwattWriteFailed
        expr: wolfwatt_alarm_age_seconds{kind="write_failed"}
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: writes to {{ $labels.subject }} fail"
          action: "Check that the device is in remote mode, and the point's address, type and scale."

  - name: wolfwatt-planning
    rules:
      - alert: WolfwattNotPlanning
        expr: wolfwatt_alarm_age_seconds{kind=~"planner_failed|no_plan"}
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: {{ $labels.kind }}"
          action: "Read the cause on the operator's page. Without a plan the site keeps its limits, at a higher cost."

      - alert: WolfwattPlanOld
        expr: wolfwatt_plan_age_seconds > 3 * 3600
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: the plan is over three hours old"
          action: "Ask for a replan on the operator's page, and check planning.replan."

      - alert: WolfwattShortfallPlanned
        expr: wolfwatt_alarm_age_seconds{kind="shortfall_planned"}
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: the plan cannot serve all the load"
          action: "The operator's page gives the time and size. Move load, or return an asset to service."

      - alert: WolfwattForecastFailed
        expr: wolfwatt_alarm_age_seconds{kind="forecast_failed"}
        for: 60m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: the forecast source {{ $labels.subject }} has failed for an hour"
          action: "Check its address and key. Meanwhile the plan rests on old data and the learned forecast."
