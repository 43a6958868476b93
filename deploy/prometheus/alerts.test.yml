# promtool test rules alerts.test.yml
# Each site is well for ten minutes, and then goes wrong. Its alert must be quiet until it is due.
rule_files: [alerts.yml]
evaluation_interval: 1m
tests:
  - interval: 1m
    input_series:
      - series: 'up{job="wolfwatt", instance="127.0.0.1:9464"}'
        values: 1x9 0x90
    alert_rule_test:
      - {alertname: WolfwattDown, eval_time: 11m}
      - alertname: WolfwattDown
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: critical, job: wolfwatt, instance: "127.0.0.1:9464"}
            exp_annotations:
              summary: "The daemon at 127.0.0.1:9464 does not answer"
              action: "Check the link to the site, then `systemctl status wolfwatt`. Devices keep their last setpoint until their own watchdog acts."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_cycle_age_seconds{site="farm"}'
        values: 0.5x9 60+60x90
      - series: 'wolfwatt_cycle_period_seconds{site="farm"}'
        values: 1x100
    alert_rule_test:
      - {alertname: WolfwattCycleStuck, eval_time: 10m}
      - alertname: WolfwattCycleStuck
        eval_time: 11m
        exp_alerts:
          - exp_labels: {severity: critical, site: farm}
            exp_annotations:
              summary: "farm: the control cycle stands still"
              action: "Save `journalctl -u wolfwatt` and restart the service. No setpoint is being renewed."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="cycle_failed"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattCycleFailing, eval_time: 10m}
      - alertname: WolfwattCycleFailing
        eval_time: 11m
        exp_alerts:
          - exp_labels: {severity: critical, site: farm, kind: cycle_failed}
            exp_annotations:
              summary: "farm: the control cycle fails, and sends safe setpoints"
              action: "This is a bug. Restart the service, and report the error in its log."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_cycle_duration_seconds{site="farm"}'
        values: 0.01x9 0.8x90
      - series: 'wolfwatt_cycle_period_seconds{site="farm"}'
        values: 1x100
    alert_rule_test:
      - {alertname: WolfwattCycleSlow, eval_time: 19m}
      - alertname: WolfwattCycleSlow
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, site: farm}
            exp_annotations:
              summary: "farm: the control cycle takes over half its period"
              action: "Find what else loads the computer, or lengthen control.cycle."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_process_start_time_seconds{site="farm"}'
        values: 100x9 700+60x90
    alert_rule_test:
      - {alertname: WolfwattRestarting, eval_time: 9m}
      - alertname: WolfwattRestarting
        eval_time: 13m
        exp_alerts:
          - exp_labels: {severity: warning, site: farm}
            exp_annotations:
              summary: "farm: the daemon keeps restarting"
              action: "Read `journalctl -u wolfwatt`. Exit status 3 means that it ran out of memory."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="clock_unset"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattClockUnset, eval_time: 14m}
      - alertname: WolfwattClockUnset
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, site: farm, kind: clock_unset}
            exp_annotations:
              summary: "farm: the clock is not set, so nothing is planned"
              action: "Check `timedatectl`, the time server and the clock's battery."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="state_not_saved"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattStateAtRisk, eval_time: 14m}
      - alertname: WolfwattStateAtRisk
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, site: farm, kind: state_not_saved}
            exp_annotations:
              summary: "farm: state_not_saved"
              action: "Free or replace the disk of /var/lib/wolfwatt. After state_damaged, enter the overrides again."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="reload_failed"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattReloadFailed, eval_time: 14m}
      - alertname: WolfwattReloadFailed
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, site: farm, kind: reload_failed}
            exp_annotations:
              summary: "farm: the site file is bad, and the next start would fail"
              action: "Run `wolfwatt check` on it, mend it and reload."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_state{site="farm", state="safe"}'
        values: 0x9 1x90
    alert_rule_test:
      - {alertname: WolfwattSafeState, eval_time: 10m}
      - alertname: WolfwattSafeState
        eval_time: 11m
        exp_alerts:
          - exp_labels: {severity: critical, site: farm, state: safe}
            exp_annotations:
              summary: "farm: every asset is at its safe setpoint"
              action: "Restore the grid meter. Until then nothing holds the grid limits."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="grid_lost"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattGridLost, eval_time: 9m}
      - alertname: WolfwattGridLost
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical, site: farm, kind: grid_lost}
            exp_annotations:
              summary: "farm is running as an island"
              action: "Check fuel and storage, and ask the network operator how long it will last."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="import_limit"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattGridLimitBroken, eval_time: 10m}
      - alertname: WolfwattGridLimitBroken
        eval_time: 11m
        exp_alerts:
          - exp_labels: {severity: critical, site: farm, kind: import_limit}
            exp_annotations:
              summary: "farm is beyond its import_limit"
              action: "Shed load or generation by hand. Every asset that can help already does."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="asset_failed", subject="ess"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattAssetFailed, eval_time: 11m}
      - alertname: WolfwattAssetFailed
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, site: farm, kind: asset_failed, subject: ess}
            exp_annotations:
              summary: "farm: ess has failed or ignores its setpoint"
              action: "Look at its own panel. Take it out of service if the repair will take long."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="local_control", subject="ess"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattLocalControl, eval_time: 69m}
      - alertname: WolfwattLocalControl
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: info, site: farm, kind: local_control, subject: ess}
            exp_annotations:
              summary: "farm: ess has been under local control for an hour"
              action: "Switch it back to remote when the work on it is done."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="meter_silent", subject="ess"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattMeterFault, eval_time: 14m}
      - alertname: WolfwattMeterFault
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, site: farm, kind: meter_silent, subject: ess}
            exp_annotations:
              summary: "farm: meter_silent for ess"
              action: "Run `wolfwatt probe`, and check the meter's supply and wiring."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="connection_down", subject="plc"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattConnectionDown, eval_time: 14m}
      - alertname: WolfwattConnectionDown
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, site: farm, kind: connection_down, subject: plc}
            exp_annotations:
              summary: "farm: the connection plc is down"
              action: "Check the device and its cable. The operator's page gives the cause."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="write_failed", subject="ess"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattWriteFailed, eval_time: 14m}
      - alertname: WolfwattWriteFailed
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, site: farm, kind: write_failed, subject: ess}
            exp_annotations:
              summary: "farm: writes to ess fail"
              action: "Check that the device is in remote mode, and the point's address, type and scale."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="planner_failed"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattNotPlanning, eval_time: 19m}
      - alertname: WolfwattNotPlanning
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, site: farm, kind: planner_failed}
            exp_annotations:
              summary: "farm: planner_failed"
              action: "Read the cause on the operator's page. Without a plan the site keeps its limits, at a higher cost."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_plan_age_seconds{site="farm"}'
        values: NaN 3500x8 11000+60x90
    alert_rule_test:
      - {alertname: WolfwattPlanOld, eval_time: 19m}
      - alertname: WolfwattPlanOld
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, site: farm}
            exp_annotations:
              summary: "farm: the plan is over three hours old"
              action: "Ask for a replan on the operator's page, and check planning.replan."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="shortfall_planned"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattShortfallPlanned, eval_time: 14m}
      - alertname: WolfwattShortfallPlanned
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, site: farm, kind: shortfall_planned}
            exp_annotations:
              summary: "farm: the plan cannot serve all the load"
              action: "The operator's page gives the time and size. Move load, or return an asset to service."

  - interval: 1m
    input_series:
      - series: 'wolfwatt_alarm_age_seconds{site="farm", kind="forecast_failed", subject="prices"}'
        values: _x10 0+60x90
    alert_rule_test:
      - {alertname: WolfwattForecastFailed, eval_time: 69m}
      - alertname: WolfwattForecastFailed
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, site: farm, kind: forecast_failed, subject: prices}
            exp_annotations:
              summary: "farm: the forecast source prices has failed for an hour"
              action: "Check its address and key. Meanwhile the plan rests on old data and the learned forecast."
