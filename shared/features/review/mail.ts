import * as z from 'zod'
import { bytesSchema } from '../../util/schemas'

const personSchema = z.object({ name: z.string(), email: z.string() })
export type Person = z.infer<typeof personSchema>

export const formatPerson = ({ name, email }: Person): string => (name && name !== email ? `${name} <${email}>` : email)

const fileSchema = z.object({
  path: bytesSchema,
  /** The source of a rename or a copy. */
  oldPath: bytesSchema.nullable(),
  change: z.enum(['add', 'delete', 'modify', 'rename', 'copy']),
  isBinary: z.boolean(),
  /** The file's header in Git's format, whichever tool made the diff. */
  header: bytesSchema,
  /** The hunks, or the binary data. */
  body: bytesSchema,
  added: z.number(),
  removed: z.number(),
})
export type PatchFile = z.infer<typeof fileSchema>

/** A mail, or a plain diff, as it is kept in the inbox. */
export const mailSchema = z.object({
  /** Identifies the mail, however often and in whichever form it is imported. */
  key: z.string(),
  kind: z.enum(['patch', 'cover', 'reply']),
  /** The file, range or paste that it came from. */
  source: z.string(),
  id: z.string().nullable(),
  /** Message ids, oldest first. The last is the mail that this one replies to. */
  references: z.array(z.string()),
  /** The From, To and Cc headers as they came, for a reply. */
  addresses: z.object({ from: z.string(), others: z.string() }),
  author: personSchema,
  /** The author's date as it was written; empty if there is none. */
  date: z.string(),
  /** When it was sent, in seconds. */
  time: z.number(),
  fullSubject: z.string(),
  subject: z.string(),
  version: z.number(),
  /** From `[PATCH i/n]`; a patch with no number is 1 of 1. */
  index: z.number(),
  total: z.number(),
  /** The commit message below the subject, or all the text of a cover letter or a reply. */
  message: z.string(),
  /** The text between `---` and the diff. */
  notes: z.string(),
  base: z.string().nullable(),
  files: z.array(fileSchema),
  /**
   * Every line ended in CRLF, so the carriage returns that the patched files really have may have been stripped with
   * the rest.
   */
  cameWithCrlf: z.boolean(),
  /** Why the patch cannot be applied. */
  damage: z.string().nullable(),
  /** For a series made from a branch or a range. */
  seriesTitle: z.string().optional(),
  /** For patches that a list puts in order, such as quilt's. The digest changes whenever one of them does. */
  list: z.object({ origin: z.string(), digest: z.string() }).optional(),
  /** The brackets after `[PATCH]`, with their space. `git am` drops them, though they may be the commit's own. */
  brackets: z.string().optional(),
  /** Lines of the diff that name a difference without holding it, such as "Only in old: a.txt". */
  omissions: z.array(z.string()).optional(),
  /** For a copy of a patch that a new version has not sent again: the version that has sent it. Never stored. */
  borrowedFrom: z.number().optional(),
  /** What a `[GIT PULL]` mail asks to be pulled. */
  pull: z.object({ url: z.string(), ref: z.string(), tip: z.string().nullable() }).optional(),
})
export type Mail = z.infer<typeof mailSchema>

export const diffOf = (files: readonly PatchFile[]): string => files.map(({ header, body }) => header + body).join('')
