// What a repository keeps of pull requests. Linked worktrees share it.
import { stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import * as z from 'zod'
import { NO_PULLS, pullListSchema, type PullList } from '../../../shared/features/pulls/list'
import { draftReplySchema, partSchema } from '../../../shared/features/pulls/submission'
import { stampOf } from '../../fs/file-stamp'
import { nullIfMissing } from '../../fs/inspect'
import { ensureFolder } from '../../fs/stores/own-folders'
import { SettingsFile, readVersioned, writeVersioned } from '../../fs/stores/versioned-file'
import type { Git } from '../../git/git'
import { commonDirOf } from '../../git/git-folder'

/** It can be read again from the forge, so a write does not wait for the disk. */
const LIST = { version: 1, schema: pullListSchema, skipsSync: true }

const attemptSchema = z.object({
  part: partSchema,
  /** The highest id among the posts of its kind, just before. */
  after: z.number(),
  /** When it went out, or when its reply was missed. Null if it is certain that the forge did not post it. */
  time: z.number().nullable(),
})
/** A request that was sent, and is not known to have been posted. */
export type Attempt = z.infer<typeof attemptSchema>

const unsentSchema = z.object({ replies: z.array(draftReplySchema), attempt: attemptSchema.optional() })
type Unsent = z.infer<typeof unsentSchema>

const DRAFTS = {
  version: 1,
  schema: z.object({ topics: z.record(z.string(), unsentSchema) }),
  defaults: { topics: {} },
}
const NOTHING_UNSENT: Unsent = { replies: [] }

const listPathIn = (commonDir: string) => join(commonDir, 'pathlight', 'pulls.json')

/** Comments and remarks are not here: they are the inbox's, as for any round. */
export class PullStore {
  private readonly listPath: string
  private readonly drafts: SettingsFile<z.infer<typeof DRAFTS.schema>>

  constructor(commonDir: string) {
    this.listPath = listPathIn(commonDir)
    this.drafts = new SettingsFile(join(commonDir, 'pathlight', 'pull-drafts.json'), DRAFTS)
  }

  async readList(): Promise<PullList> {
    return (await readVersioned(this.listPath, LIST)) ?? NO_PULLS
  }

  async writeList(list: PullList): Promise<void> {
    await ensureFolder(dirname(this.listPath))
    await writeVersioned(this.listPath, LIST, list)
  }

  async unsent(topic: string): Promise<Unsent> {
    return (await this.drafts.read()).topics[topic] ?? NOTHING_UNSENT
  }

  async changeUnsent(topic: string, change: (unsent: Unsent) => Partial<Unsent>): Promise<void> {
    await this.drafts.update(({ topics: { [topic]: before = NOTHING_UNSENT, ...others } }) => {
      const unsent = { ...before, ...change(before) }
      return { topics: unsent.attempt || unsent.replies.length > 0 ? { ...others, [topic]: unsent } : others }
    })
  }
}

/** Null if the list still has this stamp. */
export async function readChangedList(git: Git, knownStamp: string): Promise<{ stamp: string; list: PullList } | null> {
  const commonDir = await commonDirOf(git)
  const stats = await stat(listPathIn(commonDir), { bigint: true }).catch(nullIfMissing)
  const stamp = stats ? stampOf(stats) : ''
  return stamp === knownStamp ? null : { stamp, list: await new PullStore(commonDir).readList() }
}
