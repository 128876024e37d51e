// The docs pages need only the element, which loads the engine when it first has the focus.
import 'quern-search/ui';
