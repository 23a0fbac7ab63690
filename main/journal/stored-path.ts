import { pathSchema } from '../../shared/util/schemas'

/** On Windows a backslash separates folders, a colon names a drive or a stream, and .git has other spellings. */
const LEAVES_TREE_ON_WINDOWS = /[\\:]|(^|\/)\.\.[. ]*(\/|$)|^(\.git|git~1)[. ]*(\/|$)/i

/** A path in a stored file, which can come from another system or another person. It stays inside the working tree. */
export const storedPathSchema = pathSchema.refine(
  (path) => process.platform !== 'win32' || !LEAVES_TREE_ON_WINDOWS.test(path),
)
