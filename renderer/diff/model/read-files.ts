import { unpackFiles, type DiffSource } from '../../../shared/ipc/diff'
import { api } from '../../data/bridge'

/** All files of a source, or the one with the key `only`. */
export const readFiles = async (source: DiffSource, only: string | null) =>
  unpackFiles(source, await api.diffFiles(source, only))
