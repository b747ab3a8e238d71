# docs/protocols.md describes the format.
format: 1

words:
  signal_to_noise: [S/N, чувствительность]
  MSD: [МС-детектор, масс-селективный, масс-детектор]
  FPD-P: [ПФД по фосфору, ПФД фосфор]
  FPD-S: [ПФД по сере, ПФД сера]
