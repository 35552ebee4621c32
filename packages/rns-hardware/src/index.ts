export * from './units/index';
export * from './vectors/index';
