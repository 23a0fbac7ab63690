/** Chromium records when the text of a new block with these attributes is first on screen. The benchmark reads that. */
export const timed = (what: 'list' | 'plan') => ({ elementtiming: what })
