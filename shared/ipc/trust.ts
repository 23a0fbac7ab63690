import * as z from 'zod'
import { appCall } from './call'

export type { NamedProgram, ProgramToJudge } from '../model/trust'

export const TRUST_APP_CALLS = {
  /**
   * Takes the ids of the programs that the page showed, so that one added since then is not trusted without being
   * shown.
   */
  trust: appCall<void>()(z.string(), z.array(z.string())),
  withdrawTrust: appCall<void>()(z.string()),
  trustedRepositories: appCall<{ root: string; settings: string[] }[]>()(),
}
