import { Agent as HttpAgent } from 'node:http'
import { Agent as HttpsAgent } from 'node:https'
import client from 'isomorphic-git/http/node'

/** Node's default agents give up after 5 seconds of silence. A server can need longer to make a pack, and Git waits. */
const agentFor = (url: string) => (url.startsWith('https:') ? new HttpsAgent() : new HttpAgent())

export const http: typeof client = {
  request: (options) => client.request({ ...options, agent: agentFor(options.url) }),
}
