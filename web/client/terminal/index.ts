export { AdviceCard } from './advice-card.tsx';
export { Monitor } from './monitor.tsx';
export { FONT } from './screen.ts';
