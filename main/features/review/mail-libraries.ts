// The charset tables of these libraries are as large as the rest of the program, so they are loaded on first use.
import { createRequire } from 'node:module'
import type * as Mailsplit from '@zone-eu/mailsplit'
import type Libmime from 'libmime'

const load = createRequire(import.meta.url)

export const libmime = () => load('libmime') as typeof Libmime
export const mailsplit = () => load('@zone-eu/mailsplit') as typeof Mailsplit
