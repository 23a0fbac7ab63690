appId: app.pathlight.desktop
productName: Pathlight
directories:
  output: release
files:
  - dist/**
  - package.json
# The watcher ships prebuilt against Node-API, and a native module cannot load from an archive.
npmRebuild: false
asarUnpack:
  - node_modules/@parcel/**
linux:
  target: dir
  category: Development
mac:
  target: dir
  category: public.app-category.developer-tools
win:
  target: dir
