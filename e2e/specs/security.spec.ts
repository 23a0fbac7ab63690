// Electron's security checklist. Every address in here is that of a server which the test itself has started.
import { once } from 'node:events'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { Branches } from '../drivers/branches'
import { expect, test as base } from '../fixtures'

const PAGE = 'pathlight://app/index.html'

const test = base.extend<{ site: { url: string; requests: string[] } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const requests = []
    const server = createServer((request, response) => response.end(String(requests.push(request.url))))
    server.on('upgrade', (request, socket) => requests.push(request.url) && socket.destroy())
    await once(server.listen(0, '127.0.0.1'), 'listening')
    await use({ url: `http://127.0.0.1:${server.address().port}`, requests })
    server.closeAllConnections()
    server.close()
  },
})

/** Runs a script through Electron, because Playwright would wait forever for a navigation that the app blocks. */
const inPage = (app, script: string) =>
  app.electron.evaluate(
    ({ BrowserWindow }, script) => BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(script, true),
    script,
  )

test('the page is sandboxed and isolated, and is granted no permission', async ({ app }) => {
  await app.start()
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  )
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    webSecurity: true,
    nodeIntegration: false,
    nodeIntegrationInSubFrames: false,
    allowRunningInsecureContent: false,
    experimentalFeatures: false,
    webviewTag: false,
  })
  expect(await app.page.evaluate(() => Object.keys(window.pathlight))).toEqual(['call', 'onEvent', 'pathOf'])
  expect(await app.page.evaluate(() => typeof document.createElement('webview').loadURL)).toBe('undefined')

  const names = ['geolocation', 'notifications', 'camera', 'microphone', 'clipboard-read']
  const states = await app.page.evaluate(
    (names) => Promise.all(names.map(async (name) => (await navigator.permissions.query({ name })).state)),
    names,
  )
  expect(states).toEqual(names.map(() => 'denied'))
  expect(await inPage(app, 'Notification.requestPermission()')).toBe('denied')
})

test('markup in the page could run no script and load nothing', async ({ app, site, scratch }) => {
  writeFileSync(`${scratch}/secret.js`, 'window.ran = true')
  await app.start()
  await app.page.evaluate(
    ([url, folder]) => {
      window.refused = new Set()
      document.addEventListener('securitypolicyviolation', (event) => window.refused.add(event.effectiveDirective))
      const markup = `<img src="${url}/img" onerror="window.ran = true"><script>window.ran = true</script>
      <script src="${url}/script"></script><iframe src="${url}/frame"></iframe><object data="${url}/object"></object>
      <link rel="stylesheet" href="${url}/style"><script src="file://${folder}/secret.js"></script><base href="${url}/">`
      document.body.append(document.createRange().createContextualFragment(markup))
      fetch(`${url}/fetch`).catch(() => null)
      setTimeout('window.ran = true')
    },
    [site.url, scratch],
  )
  await expect
    .poll(() => app.page.evaluate(() => [...window.refused].sort().join(' ')))
    .toBe('base-uri connect-src frame-src img-src object-src script-src script-src-attr script-src-elem style-src-elem')
  expect(await app.page.evaluate(() => window.ran)).toBeUndefined()

  // Even without the content security policy, the session reaches no server, and our scheme serves only our files.
  const traversal = `${'..%2f'.repeat(12)}${scratch.replaceAll('/', '%2f')}%2fsecret.js`
  const answers = await app.electron.evaluate(
    ({ session }, urls) =>
      Promise.all(urls.map((url) => session.defaultSession.fetch(url).then(({ status }) => status, String))),
    [`${site.url}/session`, `pathlight://app/${traversal}`, PAGE],
  )
  expect(answers).toEqual([expect.stringContaining('ERR_BLOCKED_BY_CLIENT'), 404, 200])
  expect(site.requests).toEqual([])
  await app.quit(/Content Security Policy|local resource/)
})

test('the page cannot leave or open a window, and only web and mail links open outside', async ({
  repo,
  app,
  site,
  scratch,
}) => {
  test.skip(process.platform !== 'linux', 'The test replaces xdg-open on the PATH.')
  const opened = `${scratch}/opened`
  mkdirSync(`${scratch}/bin`)
  for (const name of ['xdg-open', 'xdg-email'])
    writeFileSync(`${scratch}/bin/${name}`, `#!/bin/sh\necho "$1" >> '${opened}'\n`, { mode: 0o755 })
  repo.commit({ a: 'a' }, `Subject\n\nSee ${site.url}/clicked.`)
  await app.start(undefined, { PATH: `${scratch}/bin:${process.env.PATH}` })
  await new Branches(app.page).show('History')
  await app.page.getByRole('link', { name: `${site.url}/clicked` }).click()
  await app.electron.evaluate(({ BrowserWindow }) => {
    globalThis.stopped = []
    BrowserWindow.getAllWindows()[0].webContents.on('will-frame-navigate', (event) =>
      globalThis.stopped.push(event.defaultPrevented && event.url),
    )
  })
  const places = [`${site.url}/away`, 'pathlight://app/index.js', 'pathlight-test:start']
  for (const [at, place] of places.entries()) {
    await inPage(app, `void (location.href = '${place}')`)
    await expect.poll(() => app.electron.evaluate(() => globalThis.stopped)).toEqual(places.slice(0, at + 1))
  }

  const links = [`${site.url}/link`, 'mailto:someone@example.com']
  for (const address of ['about:blank', PAGE, 'pathlight-test:start', `file://${scratch}/bin/xdg-open`, ...links])
    expect(await inPage(app, `window.open('${address}') === null`)).toBe(true)
  await expect
    .poll(() => existsSync(opened) && readFileSync(opened, 'utf8').trim().split('\n').sort())
    .toEqual([`${site.url}/clicked`, ...links])
  const pages = await app.electron.evaluate(({ webContents }) =>
    webContents.getAllWebContents().map((each) => each.getURL()),
  )
  expect(pages).toEqual([PAGE])
  expect(site.requests).toEqual([])
  await app.quit(/Not allowed to load local resource/)
})

test('calls are answered for our own window alone, and only with the arguments that they declare', async ({
  app,
  scratch,
}) => {
  await app.start()
  const call = (name: string, ...args: unknown[]) =>
    app.page.evaluate(([name, args]) => window.pathlight.call(name, args), [name, args])
  for (const name of ['constructor', '__proto__', 'prepare'])
    expect(await call(name)).toEqual({ problem: { message: 'There is no such call.' } })
  for (const [name, ...args] of [
    ['open', 7],
    ['refresh', 'extra'],
    ['openIn', 'editor', '../outside'],
    ['openIn', 'shell', ''],
  ])
    expect((await call(name, ...args)).problem.message).toContain('Bad arguments')

  const preload = `${scratch}/preload.js`
  writeFileSync(
    preload,
    "const { contextBridge, ipcRenderer } = require('electron')\ncontextBridge.exposeInMainWorld('ask', () => ipcRenderer.invoke('pathlight:call', 'lessonOverview', []))",
  )
  const answer = await app.electron.evaluate(async ({ BrowserWindow }, preload) => {
    const other = new BrowserWindow({ show: false, webPreferences: { preload } })
    await other.loadURL('pathlight://app/index.html')
    return other.webContents.executeJavaScript('ask()').finally(() => other.destroy())
  }, preload)
  expect(answer).toEqual({ problem: { message: 'The caller is not our page.' } })
  expect(await call('lessonOverview')).toHaveProperty('value')
})

test('nothing uses the network until a remote is asked for', async ({ repo, app, site, scratch }) => {
  repo.commit({ a: 'a' }, `See ${site.url}/message`)
  repo.git('remote', 'add', 'origin', `${site.url}/remote.git`)
  app.switches = [`--log-net-log=${scratch}/net.json`]
  await app.start()
  await app.changes.message.fill('Wordz to spellcheck')
  await new Branches(app.page).show('History')
  await expect(app.page.locator('.commit-info')).toContainText(site.url)
  expect(site.requests).toEqual([])
  await app.button('Fetch').click()
  await expect.poll(() => site.requests[0]).toContain('/remote.git/info/refs')
  await app.quit()

  const log = readFileSync(`${scratch}/net.json`, 'utf8')
  expect(log).toContain('"logEventTypes"')
  expect(log.slice(log.indexOf('"events"')).match(/"(url|host|address)":"[^"]*"/g)).toBeNull()
})
