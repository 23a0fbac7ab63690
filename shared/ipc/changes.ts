import * as z from 'zod'
import { actionSchema, selectionSchema } from '../model/action'
import type { Bytes } from '../util/bytes'
import { appCall, engineCall, page, repositoryCall } from './call'
import {
  lastSpotSchema,
  listQuerySchema,
  sectionSchema,
  type Listing,
  type PickerAdvice,
  type Reasons,
  type Row,
} from '../model/listing'
import type { AmendedCommit, MessageSetup, TrailerCompletion } from '../features/changes/message'
import type { Completion } from '../pathspec/completion'
import { bytesSchema, countSchema, pathSchema } from '../util/schemas'

const within = z.union([z.object({ folder: bytesSchema }), z.object({ from: countSchema, to: countSchema })])

export const CHANGES_ENGINE_CALLS = {
  list: engineCall<Listing>()(listQuerySchema, lastSpotSchema.nullable()),
  rows: engineCall<Row[]>()(listQuerySchema, sectionSchema, ...page),
  names: engineCall<Bytes[]>()(listQuerySchema, sectionSchema, within),
  pickedNames: engineCall<Bytes[]>()(listQuerySchema),
  tidyNames: engineCall<Bytes[]>()(z.array(bytesSchema)),
  complete: engineCall<Completion[]>()(z.enum(['pattern', 'names']), z.string()),
  advise: engineCall<PickerAdvice>()(listQuerySchema, actionSchema),
  reasons: engineCall<Reasons>()(selectionSchema, pathSchema),
  lastMessage: engineCall<string>()(),
  messageSetup: engineCall<MessageSetup>()(),
  earlierMessages: engineCall<string[]>()(),
  completeTrailer: engineCall<TrailerCompletion[]>()(z.string()),
  amendedCommit: engineCall<AmendedCommit>()(),
}

export const CHANGES_APP_CALLS = {
  draft: appCall<string>()(z.string()),
  saveDraft: appCall<void>()(z.string(), z.string()),
  /** Runs prepare-commit-msg, and gives the text that a new message starts from. */
  runMessageHook: repositoryCall<string>()(),
  /** Null if the dialog is cancelled. */
  loadList: repositoryCall<Bytes[] | null>()(),
  saveList: appCall<void>()(z.array(bytesSchema)),
}
