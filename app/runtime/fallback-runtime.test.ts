import { expect } from 'vitest'
import { test } from '../../main/testing/fixtures'
import { verifyIntegrity } from './fallback-runtime'

test('a download with other bytes is rejected', async ({ repo }) => {
  repo.write({ 'runtime.tgz': 'something else' })
  await expect(verifyIntegrity(`${repo.root}/runtime.tgz`)).rejects.toThrow('failed its integrity check')
})
