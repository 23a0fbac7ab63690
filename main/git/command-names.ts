import { textOf } from '../fs/buffers'
import type { Git } from './git'

/** `installed` has Git's own commands and every git-<name> on the PATH. `common` are those that people usually type. */
export async function readCommandNames(git: Git): Promise<Record<'builtIn' | 'installed' | 'common', string[]>> {
  const list = async (groups: string) =>
    textOf(await git.output([`--list-cmds=${groups}`]))
      .split('\n')
      .slice(0, -1)
  const [builtIn, installed, common] = await Promise.all([
    list('builtins'),
    list('main,others'),
    list('list-mainporcelain,list-complete,others,nohelpers'),
  ])
  return { builtIn, installed, common }
}
