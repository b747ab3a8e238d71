# Invented cases that use every key.
format: 1
records:
  usual: usual.yaml
  bare:
    method: balance@2
    date: 2025-01-01
cases:
  A fit balance:
    verdict: pass
    expect:
      software: pass
      adjusted: pass
      shift: pass, 6.25 %
      along: pass
      spread: pass
      cells[0].noise: pass, 1.5 pA
      rate: skipped
  Amended:
    set: {date: 2026-03-12, adjusted: 2026-03-01}
    verdict: fail
    expect:
      cells[0].noise: fail
  No ladder:
    from: Amended
    remove: ladder, echo
    set: {load: 1 V}
    problems: load
    expect: {spread: missing}
  Conditions:
    from: bare
    for each: |
      check       | field       | range
      temperature | temperature | 20 ± 5 °C
      humidity    | humidity    | 30 .. 80 %
    sweep: |
      check  | field             | passes only | missing
      $check | conditions.$field | $range      | absent
  Other columns:
    sweep: |
      check  | field  | pass        | fail     | skipped
      warmth | warmth | 0.5; 3 K    | 3.1 K    | absent
      shift  | ladder | [3; 3; 3 g] | [2; 3 g]
