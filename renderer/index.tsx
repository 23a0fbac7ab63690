import './ui/styles/fonts.css'
import './ui/styles/tokens.css'
import './ui/styles/controls.css'
import { createRoot } from 'react-dom/client'
import { App } from './shell/App'
import { connect } from './shell/connect'

createRoot(document.getElementById('root')!).render(<App />)
void connect()
