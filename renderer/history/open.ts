import type { Bytes } from '../../shared/bytes'
import { useApp } from '../frame/store'

const show = (...what: unknown[]) => void (what && useApp.setState({ view: 'history' }))

/** Selects a commit in the graph, or shows it alone if it is not there, as a stash is not. */
export const showCommit = (revision: string): void => show(revision)
export const showComparison = (from: string, to: string): void => show(from, to)
export const showFileHistory = (path: Bytes): void => show(path)
/** With no `revision`, of the file on disk. */
export const showBlame = (path: Bytes, revision?: string): void => show(path, revision)
