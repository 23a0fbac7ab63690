import { expect } from 'vitest'
import { test } from '../../testing/fixtures'
import { filesHolding } from '../../testing/remotes/git-server'
import { Accounts } from './accounts'

const SITE = 'https://a.example'
const connected = { remote: 'origin', project: { site: SITE, owner: 'acme', repo: 'widgets', kind: 'gitea' } } as const

const secretStore = (isAvailable: boolean) => ({
  isAvailable: () => isAvailable,
  encrypt: (text: string) => Buffer.from(text).reverse(),
  decrypt: (data: Buffer) => data.reverse().toString(),
})

test.for([true, false])('a pasted token outlasts the app only with a secret store: %s', async (has, { scratch }) => {
  const accounts = new Accounts(scratch, secretStore(has))
  await accounts.keepToken(SITE, 'the-token')
  expect([await accounts.tokenFor(SITE), await accounts.tokenFor(`${SITE}:8443`)]).toEqual(['the-token', undefined])
  expect(await new Accounts(scratch, secretStore(true)).tokenFor(SITE)).toBe(has ? 'the-token' : undefined)
  expect([...filesHolding('the-token', scratch), ...filesHolding(btoa('the-token'), scratch)]).toEqual([])
})

test('a token goes with the last repository that is connected to its site', async ({ scratch }) => {
  const accounts = new Accounts(scratch, secretStore(true))
  await Promise.all([accounts.connect('/a', connected), accounts.connect('/b', connected)])
  await accounts.keepToken(SITE, 'the-token')
  await accounts.disconnect('/a')
  expect(await accounts.tokenFor(SITE)).toBe('the-token')
  await accounts.disconnect('/b')
  expect(await accounts.tokenFor(SITE)).toBeUndefined()
})
