# `npm run dist` reads this file. See docs/releasing.md.
appId: app.pathlight.desktop
productName: Pathlight
artifactName: pathlight-${version}-${os}-${arch}.${ext}
publish: null
directories:
  output: release
  buildResources: scripts/packaging
extraMetadata:
  main: app/bin/packaged.js
files:
  - app/bin/packaged.js
  - app/icons/256x256.png
  - dist/**
  - '!dist/{bench.mjs,packaging.mjs,THIRD-PARTY-NOTICES.txt}'
extraResources:
  - { from: app/bin/packaged, to: bin }
  - { from: LICENSE, to: LICENSE.txt }
  - { from: dist/THIRD-PARTY-NOTICES.txt, to: THIRD-PARTY-NOTICES.txt }
# The watcher ships prebuilt against Node-API, and a native module cannot load from an archive.
npmRebuild: false
asarUnpack:
  - '**/*.node'
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  grantFileProtocolExtraPrivileges: false
  # The page keeps no cookies, and for their key an app that is signed ad hoc would bring up Keychain prompts.
  enableCookieEncryption: false
  # Flipping a fuse breaks the signature, without which Apple's processors run nothing.
  resetAdHocDarwinSignature: true

linux:
  target: [deb, AppImage]
  executableName: pathlight
  # electron-builder adds %U to these. With no list at all, it would start the AppImage with --no-sandbox.
  executableArgs: []
  icon: app/icons
  syncDesktopName: true
  category: Development;RevisionControl
  maintainer: The Pathlight maintainers
  synopsis: Git client that shows what it will do
  # Every desktop knows these types already. The first is that of .patch and .diff.
  mimeTypes: [text/x-patch, application/mbox]
  desktop:
    entry:
      GenericName: Git Client
      Keywords: git;commit;diff;patch;review;
deb:
  packageCategory: vcs
  depends: [libgtk-3-0t64 | libgtk-3-0, libnss3, libgbm1, libasound2t64 | libasound2]
  recommends: ['git (>= 1:2.30)', xdg-utils]
  afterInstall: scripts/packaging/deb-after-install.sh
  afterRemove: scripts/packaging/deb-after-remove.sh

mac:
  target: dmg
  icon: app/icons/1024x1024.png
  category: public.app-category.developer-tools
  # Not for Windows, where these would make Pathlight the default program. See installer.nsh.
  fileAssociations:
    - { ext: patch, name: Pathlight.Patch, description: Patch, role: Viewer, rank: Alternate }
    - { ext: diff, name: Pathlight.Diff, description: Diff, role: Viewer, rank: Alternate }
    - { ext: mbox, name: Pathlight.Mailbox, description: Mailbox, role: Viewer, rank: Alternate }
dmg:
  title: Pathlight ${version}

win:
  target: nsis
  icon: app/icons/256x256.png
  extraResources:
    - { from: scripts/packaging/set-path.ps1, to: set-path.ps1 }
nsis:
  perMachine: true
  include: scripts/packaging/installer.nsh
  runAfterFinish: false
