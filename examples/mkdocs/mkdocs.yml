site_name: Production lines
site_url: !ENV [SITE_URL, "https://example.org/notes/"] # instant navigation needs it
theme:
  name: material
  font: false # no web fonts from a third party
  features: [navigation.instant]
  palette:
    - scheme: default
      toggle: { icon: material/weather-night, name: Dark theme }
    - scheme: slate
      toggle: { icon: material/weather-sunny, name: Light theme }
extra_javascript:
  - path: steadyline/steadyline.js
    type: module
