# `npm run package` adds the folders and the Electron to use; see packaging.ts.
appId: org.ledge.app
productName: Ledge
directories:
  buildResources: assets
# The build bundles every dependency.
files:
  - '{main,preload,renderer}/**'
  - '!node_modules/**'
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
