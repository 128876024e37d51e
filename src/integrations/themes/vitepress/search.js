// Takes the place of VPNavBarSearch.vue. VitePress's router takes over the element's links by itself.
import attributes from 'virtual:quern-search';
import { h } from 'vue';
import './search.css';

export default {
  render: () => h('div', { class: 'VPNavBarSearch' }, h('quern-search', attributes)),
};
