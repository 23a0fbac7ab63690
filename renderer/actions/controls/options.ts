import type { Options } from '../../../shared/model/action'

/** Only the options that are on, so that equal forms give equal actions. */
export const enabledOptions = (options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== false && value !== ''))
