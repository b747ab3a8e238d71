# An invented record.
format: 1
method: balance
verification: periodic
date: 2025-03-12
conditions: {temperature: 21.5 °C, humidity: 45 %}
load: 10 grain
turns: 2
gain: 1.5
adjusted: 2025-03-01
ladder: 3.2; 3.1; 3.3; 3.0; 3.4 g
echo: 1; 2; 3
software: {name: Weigh, version: V1.10 (EN), checksum: AB 12}
looks: yes
cells:
  - type: B
    noise: 0.3 mV
    runs: {time: 1; 1.1 min, area: 5; 5.4 mAU·s}
