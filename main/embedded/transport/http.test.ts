import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { http } from './http'

test('a request waits for a server that is silent for over 5 seconds', async () => {
  const server = createServer((_, response) => setTimeout(() => response.end(), 5500)).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  expect(await http.request({ url: `http://127.0.0.1:${server.address().port}/` })).toMatchObject({ statusCode: 200 })
})
