import * as z from 'zod'

// Compiling a schema costs more than it saves on messages as few as ours. This must come before any is made.
z.config({ jitless: true })
