import { onUnmounted, ref } from 'vue';
import { addAction, removeAction } from '@wordpress/hooks';

// A Vue composable runs once for each component, and this one cleans up.
export function useTicks() {
  const ticks = ref(0);
  const bump = () => ticks.value++;
  addAction('tick', 'shop/ticks', bump);
  onUnmounted(() => removeAction('tick', 'shop/ticks'));
  return ticks;
}
