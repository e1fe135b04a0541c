export { simulatePowerUp } from './synchronize/power-up.js';
