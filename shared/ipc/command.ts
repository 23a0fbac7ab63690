// What typed commands need besides a plan: completions, earlier commands, the output of a read, and Git's editor.
import * as z from 'zod'
import type { CommandCompletion } from '../features/command/completion'
import type { EditedFile } from '../features/command/edited-file'
import { MAX_LINKED_LENGTH, MAX_LINKED_LINES, type Link, type ReadResult } from '../features/command/output'
import { actionSchema } from '../model/action'
import { appCall, engineCall, repositoryCall } from './call'

export const COMMAND_ENGINE_CALLS = {
  /** What could finish the last word of the text. */
  completeCommand: engineCall<CommandCompletion[]>()(z.string()),
  /** The links of each line. */
  outputLinks: engineCall<Link[][]>()(z.array(z.string().max(MAX_LINKED_LENGTH)).max(MAX_LINKED_LINES)),
}

export const READ_CALLS = {
  /** Runs a command that only reads, and stops any before it. Its output comes as events with the given id. */
  read: repositoryCall<ReadResult>()(actionSchema, z.number()),
  stopRead: appCall<void>()(),
}

export const COMMAND_APP_CALLS = {
  ...READ_CALLS,
  /** Oldest first. */
  earlierCommands: repositoryCall<string[]>()(),
  rememberCommand: repositoryCall<void>()(z.string()),
  /** Saves the text and lets Git go on. With null, the editor fails. */
  answerEditor: appCall<void>()(z.number(), z.string().nullable()),
  /** Stores the message that is being written, in case Git does not accept it. */
  keepEditorMessage: appCall<void>()(z.number(), z.string()),
}

export type CommandEvent =
  /** Whole lines, with their colours. */
  { kind: 'read-output'; id: number; lines: string[] } | { kind: 'editor'; id: number; file: EditedFile }
