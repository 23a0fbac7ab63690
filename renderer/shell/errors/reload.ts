import { attempt } from '../../data/notices'
import { api } from '../../data/bridge'

export const reloadWindow = (): void => attempt(api.reloadWindow())
