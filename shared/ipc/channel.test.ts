import { MessageChannel, type MessagePort } from 'node:worker_threads'
import { expect, onTestFinished, test } from 'vitest'
import { CancelledError, NeedsGitError, NotTrustedError, ProblemError, RepositoryChangedError } from '../util/problem'
import { connect, type Port } from './channel'

const portOf = (port: MessagePort): Port => ({
  post: (message) => port.postMessage(message),
  onMessage: (listener) => port.on('message', listener),
})

/** What the caller catches when the other end throws. The channel copies messages as one between processes does. */
function sendThroughChannel(error: Error): Promise<unknown> {
  const { port1, port2 } = new MessageChannel()
  onTestFinished(() => port1.close())
  connect(portOf(port1), () => Promise.reject(error))
  const caller = connect(portOf(port2), () => Promise.resolve())
  return caller.call().catch((caught: unknown) => caught)
}

test.for([NeedsGitError, CancelledError, NotTrustedError, RepositoryChangedError, ProblemError])(
  '$name keeps its class, message and next step across a channel',
  async (ErrorClass) => {
    const caught = await sendThroughChannel(new ErrorClass('It failed.', 'Try again.'))
    expect(caught.constructor).toBe(ErrorClass)
    expect(caught).toMatchObject({ message: 'It failed.', nextStep: 'Try again.' })
  },
)

test('any other error arrives as a ProblemError with its message', async () => {
  const caught = await sendThroughChannel(new RangeError('Too far.'))
  expect(caught.constructor).toBe(ProblemError)
  expect(caught.message).toBe('Too far.')
})
