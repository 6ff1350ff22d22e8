// Names for types that webpack uses in its API and does not export in every supported release.
import type * as webpack from 'webpack';

export type Webpack = webpack.Compiler['webpack'];
export type Parser = webpack.javascript.JavascriptParser;
export type Source = webpack.sources.Source;
export type NormalModuleFactory = webpack.Compilation['params']['normalModuleFactory'];
export type ModuleFactory = Pick<NormalModuleFactory, 'create'>;
export type FactoryRequest = Parameters<NormalModuleFactory['create']>[0];
export type FactoryResult = NonNullable<
  Parameters<Parameters<NormalModuleFactory['create']>[1]>[1]
>;
export type Snapshot = Parameters<webpack.Compilation['fileSystemInfo']['checkSnapshotValid']>[0];
export type AnyLoaderContext = webpack.LoaderContext<unknown>;
export type LoaderItem = webpack.NormalModule['loaders'][number];
export type SourceMap = Parameters<AnyLoaderContext['callback']>[2];
export type DependencyTemplate = Parameters<webpack.Compilation['dependencyTemplates']['set']>[1];
export type TemplateContext = Parameters<DependencyTemplate['apply']>[2];
export type Writer = Parameters<webpack.Dependency['serialize']>[0];
export type Reader = Parameters<webpack.Dependency['deserialize']>[0];

export type OutputOptions = webpack.Compiler['options']['output'];
