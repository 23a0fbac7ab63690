// The page shows untrusted text. Even if some of it ran as a script, it could not navigate or get any permission.
import { shell, type Session, type WebContents } from 'electron'
import { externalLink } from '../../shared/util/links'

const NETWORK = ['http', 'https', 'ws', 'wss', 'ftp'].map((scheme) => `${scheme}://*/*`)

/** Call this as the session is created, or Chromium may already have asked for a dictionary. */
export function lockSession(session: Session): void {
  // Chromium would download a dictionary, even with spellcheck off.
  session.setSpellCheckerLanguages([])
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false))
  session.setPermissionCheckHandler(() => false)
  session.setDevicePermissionHandler(() => false)
  session.on('will-download', (event) => event.preventDefault())
  // Remotes are reached by Git or by Node, never by Chromium.
  session.webRequest.onBeforeRequest({ urls: NETWORK }, (_, answer) => answer({ cancel: true }))
}

export function lockDown(contents: WebContents): void {
  contents.on('will-frame-navigate', (event) => event.preventDefault())
  contents.on('will-navigate', (event) => event.preventDefault())
  contents.on('will-attach-webview', (event) => event.preventDefault())
  contents.setWindowOpenHandler(({ url }) => {
    const link = externalLink(url)
    // With no browser installed there is nothing to do; the address can still be copied.
    if (link) shell.openExternal(link).catch(() => undefined)
    return { action: 'deny' }
  })
}
