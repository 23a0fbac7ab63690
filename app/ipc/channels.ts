export const CALL_CHANNEL = 'pathlight:call'
export const EVENT_CHANNEL = 'pathlight:event'
