# docs/protocols.md describes the format.
format: 1

words:
  detection.noise: [шум]
  detection.attenuation: [коэффициент деления]
  TCD: [катарометр, теплопроводности]
  FPD-P: [ПФД по фосфору, ПФД фосфор]
  FPD-S: [ПФД по сере, ПФД сера]
  TID-P: [ТИД по фосфору, ТИД фосфор]
  TID-N: [ТИД по азоту, ТИД азот]
