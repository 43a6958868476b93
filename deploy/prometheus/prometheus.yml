global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files: [alerts.yml]

scrape_configs:
  # The alerts and the fleet's dashboard know the job by this name.
  - job_name: wolfwatt
    file_sd_configs:
      - files: [sites.yml]
