import { startHost } from './host.js';

startHost();
