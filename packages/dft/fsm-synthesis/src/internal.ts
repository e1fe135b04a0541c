export { simulatePowerUp, type PowerUp, type Realization } from './synchronize/power-up.js';
