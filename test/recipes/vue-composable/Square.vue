<script setup>
import { ref, watchPostEffect } from 'vue';
import { spawn } from 'worker-webpack-plugin/rpc';
import { useRemote } from './use-remote';

const props = defineProps(['n']);
const getMaths = useRemote(() => spawn(() => import('./maths')));
const square = ref('…');

watchPostEffect(async (onCleanup) => {
  let isWanted = true;
  onCleanup(() => (isWanted = false));
  try {
    const answer = await getMaths().square(props.n);
    if (isWanted) square.value = answer;
  } catch (error) {
    if (isWanted) throw error;
  }
});
</script>

<template>
  <output>{{ square }}</output>
</template>
