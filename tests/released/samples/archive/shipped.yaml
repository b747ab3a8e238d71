# An invented record: the laboratory, the instrument and every figure are made up.
format: 1
method: logi-chrom
verification: primary
number: 9/26
date: 2026-02-17
instrument:
  serial: 25-0031
  owner: Example Radiopharmacy (invented)
conditions:
  temperature: 21.9 °C
  humidity: 38 %
  acclimatised: 3 h
standards:
  - name: ГСО 8749-2006, anthracene in acetonitrile
    valid_until: 2026-11-30
inspection: yes
trial: yes
software:
  name: Laura
  version: 6.1.4.62
detectors:
  - type: DL-241-25
    settings:
      wavelength: 254 nm
    baseline:
      warm_up: 1 h
      eluent: water
      flow: 1 cm³/min
      duration: 60 min
      noise: 0.012 mAU
      shift: 0.17 mAU
    solution:
      stock: 200 µg/cm³
      aliquot: 0.5 cm³
      flask: 10 cm³
      prepared: 2026-02-16
    detection:
      concentration: 10 µg/cm³
      volume: 20 µL
      flow: 1 cm³/min
      area: 2431 mAU·s
    injections: |
      time, min | area, mAU·s
      5.412     | 2431
      5.420     | 2446
      5.407     | 2419
      5.416     | 2452
      5.425     | 2438
      5.410     | 2427
    repeat:
      after: 4 h
      injections:
        area: 2449; 2458 mAU·s
    stated:
      detection_limit: 1.2e-10 g/cm³
      rsd_time: 0.12 %
      rsd_area:
        value: 0.50 %
        limit: 1.5 %
      change_area: 0.86 %
stated:
  verdict: pass
