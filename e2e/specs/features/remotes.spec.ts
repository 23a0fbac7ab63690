import { randomBytes } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync } from 'node:fs'
import { GitServer, PASSWORD, USER, createOrigin, filesHolding, follow } from '../../../main/testing/remotes/git-server'
import { TestRepo } from '../../../main/testing/repo'
import { PASSPHRASE, createSshServer } from '../../../main/testing/remotes/ssh-server'
import { Remotes } from '../../drivers/remotes'
import { expect, test as base } from '../../fixtures'

const NO_OWN_ASKPASS = { SSH_ASKPASS: '', SSH_ASKPASS_REQUIRE: 'force' }

const test = base.extend<{ hub: ReturnType<typeof createOrigin>; server: GitServer }>({
  hub: ({ scratch }, use) => use(createOrigin(scratch)),
  server: async ({ scratch }, use) => {
    const server = await GitServer.start(scratch)
    await use(server)
    server.stop()
  },
})

test('cloning asks for the password, survives a wrong one and a cancel, and keeps no secret', async ({
  app,
  hub,
  server,
  scratch,
}) => {
  const CLONE = 'Clone a repository'
  const clone = new TestRepo(`${scratch}/work/project`)
  hub.publish({ large: randomBytes(400_000) }, 'Large')
  await app.start(null, NO_OWN_ASKPASS)
  const remotes = new Remotes(app.page)
  await app.button('Clone…').click()
  await remotes.fill(CLONE, { URL: server.url('project.git', `${USER}:${PASSWORD}`), Into: `${scratch}/work` })
  await expect(remotes.dialog(CLONE).getByRole('alert')).toContainText('holds a password or token')
  await remotes.fill(CLONE, { URL: server.url() })
  await expect(remotes.dialog(CLONE)).toContainText(
    `git clone --recurse-submodules --progress ${server.url()} ${clone.root}`,
  )

  await remotes.press(CLONE, 'Clone')
  await remotes.signIn('wrong')
  await expect(remotes.dialog(CLONE).getByRole('alert')).toContainText('did not accept the username and password')

  server.trouble = 'stall'
  await remotes.press(CLONE, 'Clone')
  await remotes.signIn()
  await expect(remotes.progress).toHaveAccessibleName(/objects/)
  await remotes.press(CLONE, 'Cancel')
  await expect(app.notices).toContainText('Nothing is left')
  expect(existsSync(`${scratch}/work`)).toBe(false)

  server.trouble = null
  await app.menu('clone')
  await remotes.fill(CLONE, { URL: server.url(), Into: `${scratch}/work` })
  await remotes.press(CLONE, 'Clone')
  await remotes.signIn()
  await app.timeline.toggle()
  await expect(app.timeline.row('git clone')).toBeVisible()
  expect(clone.subjects()).toEqual(['Large', 'First'])

  server.trouble = 'stall'
  await app.menu('clone')
  await remotes.fill(CLONE, { URL: server.url(), Name: 'abandoned' })
  await remotes.press(CLONE, 'Clone')
  await remotes.signIn()
  await expect(remotes.progress).toHaveAccessibleName(/objects/)
  await app.quit()
  expect(readdirSync(`${scratch}/work`)).toEqual(['project'])
  expect(filesHolding(PASSWORD, scratch)).toEqual([])
})

test('clone and init typed into the command bar fill in their forms, and keep every option', async ({
  app,
  scratch,
  repo,
}) => {
  repo.commit({ a: 'a' })
  await app.start()
  const remotes = new Remotes(app.page)
  await app.command.type(`git -C ${scratch} clone --recursive -o up ${repo.root} copy`)
  await app.command.run()
  await expect(remotes.dialog('Clone a repository')).toContainText(
    `git clone --recurse-submodules --origin=up --progress ${repo.root} ${scratch}/copy`,
  )
  await remotes.press('Clone a repository', 'Clone')
  await expect(app.page).toHaveTitle('copy — Pathlight')
  expect(new TestRepo(`${scratch}/copy`).git('remote')).toBe('up\n')

  await app.command.type('git init -b trunk --object-format=sha256 ../fresh')
  await app.page.keyboard.press('Enter')
  await remotes.press('Create a repository', 'Create')
  await expect(app.page).toHaveTitle('fresh — Pathlight')
  const fresh = new TestRepo(`${scratch}/fresh`)
  expect([fresh.git('branch', '--show-current'), fresh.git('rev-parse', '--show-object-format')]).toEqual([
    'trunk\n',
    'sha256\n',
  ])
})

test('a new repository gets a remote and is published, and its remote is managed', async ({ app, scratch, repo }) => {
  const CREATE = 'Create a repository'
  const [fresh, origin] = [new TestRepo(`${scratch}/fresh`), new TestRepo(`${scratch}/empty.git`)]
  repo.git('init', '-q', '--bare', origin.root)
  mkdirSync(fresh.root)
  await app.start(null)
  const remotes = new Remotes(app.page)
  await app.button('Create…').click()
  await remotes.press(CREATE, 'Choose…')
  await app.desktop.answerFileDialog('Choose a folder', fresh.root)
  await remotes.fill(CREATE, { 'First branch': 'trunk' })
  await expect(remotes.dialog(CREATE)).toContainText(`git init -b trunk ${fresh.root}`)
  await remotes.press(CREATE, 'Create')

  await app.page.getByRole('banner').getByRole('button', { name: 'Add a remote…' }).click()
  fresh.git('-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '--allow-empty', '-m', 'Start')
  await remotes.fill('Add a remote', { URL: origin.root })
  await remotes.press('Add a remote', 'Add')
  await remotes.button('Publish').click()
  await expect(app.command.plan).toContainText(/cannot be undone.*Sends \w+ Start/)
  await app.command.run('git push -u --progress origin trunk')
  await expect(remotes.button('Push')).toBeVisible()
  expect(origin.git('log', '--format=%s', 'trunk')).toBe('Start\n')

  await remotes.choose('Set the upstream…')
  await remotes.dialog('The upstream of trunk').getByRole('combobox').selectOption('None')
  await remotes.press('The upstream of trunk', 'Set')
  await expect(remotes.button('Publish')).toBeVisible()

  const url = () => fresh.git('remote', 'get-url', 'origin').trim()
  await remotes.choose('Change the URL of origin…')
  await remotes.fill('Change the URL', { URL: `${scratch}/moved.git` })
  await remotes.press('Change the URL', 'Change')
  await expect.poll(url).toBe(`${scratch}/moved.git`)
  await app.command.expectIdle()
  await remotes.button('Fetch').click()
  await expect(app.notices).toContainText('There is no repository at that address')
  await app.timeline.step('Undo')
  expect(url()).toBe(origin.root)
})

test('a day of fetching, pulling and pushing, with a rejection, a lease and a bad connection', async ({
  app,
  repo,
  hub,
  server,
}) => {
  follow(repo, hub.origin, server.url())
  repo.git('config', 'credential.helper', `!f() { echo username=${USER}; echo password=${PASSWORD}; }; f`)
  hub.publish({ large: randomBytes(400_000) }, 'Theirs')
  await app.start()
  await app.trust()
  const remotes = new Remotes(app.page)

  server.trouble = 'drop'
  await remotes.button('Fetch').click()
  await expect(app.notices).toContainText('The connection dropped')
  server.trouble = 'stall'
  await remotes.button('Fetch').click()
  await expect(remotes.progress).toHaveAccessibleName(/objects/)
  await remotes.cancelTransfer()
  await expect(app.command.output).toContainText('Stopped')
  server.trouble = null
  await remotes.button('Fetch').click()
  await expect(remotes.button('Pull')).toHaveText('Pull 1')
  await app.command.expectIdle()
  await remotes.button('Pull').click()
  await expect(remotes.button('Pull')).toHaveText('Pull')
  await app.command.expectIdle()

  hub.publish({ later: '' }, 'Later')
  repo.commit({ mine: '' }, 'Mine')
  await expect(remotes.button('Push')).toHaveText('Push 1')
  await remotes.button('Push').click()
  await expect(app.command.plan).toContainText(/Sends \w+ Mine/)
  await app.command.run('git push --progress')
  await expect(app.notices).toContainText('has commits that yours lacks. Pull')

  await remotes.button('Fetch').click()
  await expect(remotes.button('Pull')).toHaveText('Pull 1')
  await app.command.expectIdle()
  await remotes.button('Push').click()
  await app.button('Force with lease…').click()
  await expect(app.command.plan).toContainText(/Drops \w+ Later/)
  await app.command.run(`git push --force-with-lease=main:${hub.origin.git('rev-parse', 'main').trim()} --progress`)
  await expect.poll(() => hub.origin.subjects()).toEqual(['Mine', 'Theirs', 'First'])
})

test('the sidebar publishes and deletes a branch, and renames and removes its remote', async ({ app, repo, hub }) => {
  follow(repo, hub.origin)
  repo.git('branch', 'topic')
  await app.start()
  const remotes = new Remotes(app.page)
  await remotes.inSidebar('topic', 'Publish to origin…')
  await expect(app.command.plan).toContainText('Creates origin/topic')
  await app.command.run('git push -u --progress origin topic')
  await app.command.expectIdle()

  await remotes.inSidebar('origin/topic', 'Delete on origin…')
  await expect(app.command.plan).toContainText('Deletes origin/topic')
  const lease = `--force-with-lease=topic:${repo.git('rev-parse', 'topic').trim()}`
  await app.command.run(`git push --delete ${lease} --progress origin refs/heads/topic`)
  await expect.poll(() => hub.origin.git('branch', '--list', 'topic')).toBe('')
  await app.command.expectIdle()

  await remotes.inSidebar('origin', 'Rename…')
  await remotes.fill('Rename the remote', { 'New name': 'hub' })
  await remotes.press('Rename the remote', 'Rename')
  await remotes.inSidebar('hub', 'Remove…')
  await remotes.press('Remove the remote', 'Remove')
  await expect(app.page.getByRole('banner').getByRole('button', { name: 'Add a remote…' })).toBeVisible()
  expect(repo.git('for-each-ref', 'refs/remotes')).toBe('')
  await app.undoInNotice.click()
  await app.timeline.expectStepped('Undo')
  expect([repo.git('remote'), repo.git('branch', '-r')]).toEqual(['hub\n', expect.stringContaining('hub/main')])
})

test('SSH asks about the host and for the passphrase, as does signing a commit', async ({
  app,
  repo,
  hub,
  scratch,
}) => {
  test.skip(process.platform !== 'linux', 'It needs Debian’s sshd.')
  const TRUST = 'Trust this server?'
  const ssh = createSshServer(`${scratch}/ssh`)
  follow(repo, hub.origin, ssh.url(hub.origin.root))
  repo.git('config', 'core.sshCommand', ssh.command)
  hub.publish({ b: '' }, 'Theirs')
  await app.start(repo.root, { ...NO_OWN_ASKPASS, SSH_AUTH_SOCK: '' })
  await app.trust()
  const remotes = new Remotes(app.page)

  await remotes.button('Fetch').click()
  await expect(remotes.dialog(TRUST)).toContainText(ssh.fingerprint)
  await app.page.keyboard.press('Escape')
  await expect(app.command.output).toContainText('Stopped')
  expect(existsSync(`${scratch}/ssh/known_hosts`)).toBe(false)

  await remotes.button('Fetch').click()
  await remotes.press(TRUST, 'Trust and connect')
  await remotes.answer('Passphrase', PASSPHRASE)
  await expect(remotes.button('Pull')).toHaveText('Pull 1')
  await app.command.expectIdle()

  ssh.replaceHostKey()
  await remotes.button('Fetch').click()
  await expect(app.notices).toContainText('host key has changed')

  for (const [key, value] of [
    ['gpg.format', 'ssh'],
    ['user.signingKey', ssh.userKey],
    ['commit.gpgSign', 'true'],
  ]) {
    repo.git('config', key, value)
  }
  await app.command.type('git commit --allow-empty -m Signed')
  await app.command.run()
  await remotes.answer('Passphrase', PASSPHRASE)
  await expect.poll(() => repo.git('cat-file', 'commit', 'HEAD')).toContain('BEGIN SSH SIGNATURE')
  await app.quit()
  expect(filesHolding(PASSPHRASE, scratch)).toEqual([])
})
