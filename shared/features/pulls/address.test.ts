import { expect, test } from 'vitest'
import { apiOf, chooseRemoteUrl, isUnencrypted, kindOfSite, projectAt, projectOfPage, webAddressOf } from './address'

function pageOf(written: string, used = written) {
  const url = chooseRemoteUrl(written, used)
  const project = url && projectAt(url)
  return project && webAddressOf(project)
}

test.each([
  ['https://github.com/acme/widgets.git', 'https://github.com/acme/widgets'],
  ['http://www.github.com/acme/widgets/', 'https://github.com/acme/widgets'],
  ['git@github.com:acme/widgets.git', 'https://github.com/acme/widgets'],
  ['GitHub.com:/acme/widgets', 'https://github.com/acme/widgets'],
  ['ssh://git@ssh.github.com:443/acme/widgets.git', 'https://github.com/acme/widgets'],
  ['https://ada:secret@git.example.com:3000/code/acme/my.repo.git', 'https://git.example.com:3000/code/acme/my.repo'],
  ['http://[::1]:3000/acme/widgets', 'http://[::1]:3000/acme/widgets'],
  ['ssh://git@git.example.com:2222/acme/widgets.git', 'https://git.example.com/acme/widgets'],
  ['git://git.example.com/acme/widgets', 'https://git.example.com/acme/widgets'],
  ['https://github.com@evil.example/acme/widgets', 'https://evil.example/acme/widgets'],
  ['/srv/acme/widgets.git', null],
  ['../acme/widgets', null],
  ['C:/acme/widgets', null],
  ['file:///srv/acme/widgets', null],
  ['ext::ssh host acme/widgets', null],
  ['https://git.example.com/widgets.git', null],
  ['https://git.example.com/acme/a%2F..%2Fb', null],
  ['git@git.example.com:acme/..', null],
])('%s is the project at %s', (address, page) => expect(pageOf(address)).toBe(page))

test.each([
  ['work:acme/widgets', 'git@git.example.com:acme/widgets', 'https://git.example.com/acme/widgets'],
  ['https://old.example/acme/widgets', 'https://new.example/acme/widgets', 'https://new.example/acme/widgets'],
  ['https://a.example:3000/git/acme/widgets', 'git@a.example:acme/widgets', 'https://a.example:3000/git/acme/widgets'],
  ['https://a.example/acme/widgets', '/mirrors/widgets.git', 'https://a.example/acme/widgets'],
])('%s, which insteadOf turns into %s, is at %s', (written, used, page) => expect(pageOf(written, used)).toBe(page))

test.each([
  ['https://github.com', 'github', 'https://api.github.com'],
  ['https://acme.ghe.com', 'github', 'https://api.acme.ghe.com'],
  ['https://github.com.evil.example', null, 'https://github.com.evil.example/api/v3'],
  ['https://git.example.com:8443/code', null, 'https://git.example.com:8443/code/api/v3'],
])('%s is known to be %s, and as GitHub has its API at %s', (site, kind, api) => {
  expect([kindOfSite(site), apiOf(site, 'github')]).toEqual([kind, api])
})

test('a typed address must be that of a web page, and plain HTTP is private only on this machine', () => {
  expect(projectOfPage(' https://a.example/acme/widgets ')).toEqual({
    site: 'https://a.example',
    owner: 'acme',
    repo: 'widgets',
  })
  expect(projectOfPage('git@a.example:acme/widgets')).toBeNull()
  const sites = ['http://a.example', 'http://127.0.0.1.a.example', 'http://127.0.0.1:3000', 'https://a.example']
  expect(sites.map(isUnencrypted)).toEqual([true, true, false, false])
})
