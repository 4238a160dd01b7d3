import { APP_TARGETS, buildTargets } from '../../scripts/targets';

export default () => buildTargets(APP_TARGETS);
