# `npm run package` builds the installers of the system it runs on, into release/.
appId: app.wakeline.desktop
productName: Wakeline
directories:
  output: release
  buildResources: assets/icons
# The libraries are in the bundles, so no node_modules go in.
files:
  - dist/node/**
  - dist/preload/**
  - dist/renderer/**
  - assets/**
  - LICENSE
# The solver is this executable run as plain Node, with worker threads: it needs real files, and the RunAsNode fuse.
asar: false
npmRebuild: false
icon: assets/icons/icon.png
fileAssociations:
  - ext: wakeline
    name: Wakeline project
    description: Wakeline project
    mimeType: application/x-wakeline
    role: Editor
linux:
  target: [AppImage]
  category: Science
  executableName: wakeline-desktop
mac:
  target: [dmg]
  category: public.app-category.education
win:
  target: [nsis]
nsis:
  oneClick: false
  # Windows registers the file type only for an installation that serves all users.
  perMachine: true
  allowToChangeInstallationDirectory: true
