// Apart from host.ts, so that the bundle of the window's main process does not hold the backend.
import { setEmbeddedBackend } from '../git/backend'
import { backendOf } from './host'

// The backend's code is loaded on first use, so that it costs nothing where Git is installed.
const runEmbeddedHere = backendOf(async (...args) => (await import('./run')).run(...args))

/** From now on the backend runs in this process. */
export const hostEmbeddedHere = (): void => setEmbeddedBackend(runEmbeddedHere)
