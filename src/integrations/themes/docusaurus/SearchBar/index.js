import { useDocsContextualSearchTags } from '@docusaurus/plugin-content-docs/client';
import { useHistory } from '@docusaurus/router';
import { usePluginData } from '@docusaurus/useGlobalData';
import { createElement, useEffect, useRef } from 'react';
import './search.css';

export default function SearchBar() {
  const attributes = usePluginData('quern-search');
  const history = useHistory();
  const ref = useRef(null);

  // Docusaurus's router knows only its own links.
  useEffect(() => {
    const element = ref.current;
    const navigate = (event) => {
      event.preventDefault();
      const { pathname, hash } = new URL(event.detail.url);
      history.push(pathname + hash);
    };
    element.addEventListener('quern-select', navigate);
    return () => element.removeEventListener('quern-select', navigate);
  }, [history]);

  // The pages that have no version, and of each set of docs the version that is being read.
  const versions = ['default', ...useDocsContextualSearchTags()].map((tag) => JSON.stringify(tag));
  const filter = `version:(${versions.join(' OR ')})${attributes.filter ? ` AND (${attributes.filter})` : ''}`;
  return createElement('quern-search', { ...attributes, filter, ref });
}
