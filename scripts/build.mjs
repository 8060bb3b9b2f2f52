import { buildProduct } from './steps/product.mjs';
import { fdpg } from './steps/server.mjs';

const vsix = await buildProduct();
console.log(`\n${fdpg}\n${vsix}`);
