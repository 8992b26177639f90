# After `npm run build:app`: npx electron-builder --config build/electron-builder.yml
appId: org.ledge.app
productName: Ledge
directories:
  output: release
  buildResources: assets
# The build bundles every dependency.
files:
  - out/**
  - '!node_modules/**'
npmRebuild: false
fileAssociations:
  - ext: ledge
    name: Ledge session
linux:
  target: tar.gz
  category: Science
mac:
  target: dmg
  category: public.app-category.education
win:
  target: nsis
