// What a rehearsal starts in place of the user's editor and signing program.
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { settingsIn, type Invocation } from '../../../shared/command/invocation'
import type { Config } from '../../formats/config/config'
import { readSmallFile } from '../../fs/small-files'
import type { ScratchGit } from './scratch-git'

/** Notes the file's name. A message also gets a line, since Git stops at an empty one and at an unchanged template. */
const EDITOR = `edit() {
  echo "\${1##*/}" >>"$PATHLIGHT_EDITED"
  case "$1" in *MSG | *DESCRIPTION)
    { IFS= read -r subject; printf '%s\\n\\nText\\n' "$subject"; cat; } <"$1" >"$1.new" && mv "$1.new" "$1"
  esac
}; edit`

/** Signs with no key, and so asks for no passphrase. To check a signature is left to the real program. */
const SIGNER = `#!/bin/sh
case " $* " in *" -bsau "*) ;; *) exec "$PATHLIGHT_GPG" "$@" ;; esac
cat >/dev/null
printf '\\n[GNUPG:] SIG_CREATED \\n' >&2
printf '%s\\n\\n%s\\n' '-----BEGIN PGP SIGNATURE-----' '-----END PGP SIGNATURE-----'
`

const editedList = (folder: string) => join(folder, 'edited')

/** The variables that give a command the stand-in as each editor that it does not bring with it. */
export function editorVariables(folder: string, invocation: Invocation): Record<string, string> {
  const brings = (wanted: string) => settingsIn(invocation).some(({ key }) => key === wanted)
  return {
    PATHLIGHT_EDITED: editedList(folder),
    ...(!brings('core.editor') && { GIT_EDITOR: EDITOR }),
    ...(!brings('sequence.editor') && { GIT_SEQUENCE_EDITOR: EDITOR }),
  }
}

/** The names of the files that the editor was opened on, such as `COMMIT_EDITMSG`. */
export async function readEditedFiles(folder: string): Promise<string[]> {
  return (await readSmallFile(editedList(folder)))?.split('\n').slice(0, -1) ?? []
}

export async function withSigner(git: ScratchGit, folder: string, config: Config): Promise<ScratchGit> {
  const program = join(folder, 'sign')
  await writeFile(program, SIGNER, { mode: 0o700 })
  const real = config.settings.findLast(({ key }) => /^gpg\.(openpgp\.)?program$/.test(key))?.value
  return git.with({
    env: { PATHLIGHT_GPG: real ?? 'gpg' },
    overrides: ['gpg.format=openpgp', `gpg.program=${program}`],
  })
}
