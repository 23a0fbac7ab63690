import { repositoryStore } from '../../data/per-repository'
import { shownRoot, isBusy, useApp } from '../../data/app'
import type { Planned } from './store'

const MAX_OUTPUT_LENGTH = 8000

interface RunState {
  /** The run that this page began. It goes on while another repository is shown. */
  running: Planned | null
  /** Not at once, or a double click on Run would stop what it started. */
  canStop: boolean
  /** The end of what the running command has written. */
  output: string
}

export const useRun = repositoryStore<RunState>('while-open', { running: null, canStop: false, output: '' })

export const endRun = (root = shownRoot()): void => useRun.setState({ running: null, canStop: false }, root)

export const addOutput = (text: string): void =>
  useRun.setState(({ output }) => ({ output: (output + text).slice(-MAX_OUTPUT_LENGTH) }))

/** On coming back to a repository. A run that was refused because of the switch never reports its end. */
export function resumeRun(output: string): void {
  const running = isBusy(useApp.getState()) ? useRun.getState().running : null
  useRun.setState({ running, canStop: running !== null, output })
}
