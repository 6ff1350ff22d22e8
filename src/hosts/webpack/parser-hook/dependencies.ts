// A bundled call is one dependency for each worker that it may start, and one that rewrites the
// call.
import type { Compilation, Dependency, ModuleGraph } from 'webpack';
import type { Edit } from '../../../core/transform/edits';
import { oncePerWebpack } from '../../common/webpack-like/internals/identity';
import type {
  DependencyTemplate,
  Reader,
  TemplateContext,
  Webpack,
  Writer,
} from '../../common/webpack-like/internals/types';
import { fileDependency } from '../internals/dependencies';
import type { Usage } from '../internals/parser';
import { makeSerializable } from '../internals/serializable';
import { targetFactory, type TargetData } from './target-factory';

type UsedTarget = TargetData & { usedBy?: Usage };
type Lookup = Dependency & { data: UsedTarget };

export interface Rewrite {
  /** The first edit of each replaces the argument itself. */
  arguments: { edits: Edit[]; targets: Lookup[] }[];
  edits: Edit[];
  optional: boolean;
}

interface CallDependencies {
  TargetDependency: new (data: TargetData) => Lookup;
  RewriteDependency: new (rewrite: Rewrite) => Dependency & { rewrite: Rewrite };
}

export const callDependencies = oncePerWebpack((webpack: Webpack): CallDependencies => {
  class TargetDependency extends fileDependency(webpack) {
    constructor(public data: UsedTarget) {
      // The cache makes one without arguments, and fills it in.
      super(data?.label);
    }

    override getResourceIdentifier() {
      const { request, worker, mayBeMissing } = this.data;
      return JSON.stringify([request, worker, mayBeMissing]);
    }

    override getCondition(moduleGraph: ModuleGraph): ReturnType<Dependency['getCondition']> {
      // Usage is read late, because newer webpack knows it only when all modules are built.
      return (_connection, runtime) => {
        const { usedBy } = this.data;
        if (!(usedBy instanceof Set)) return usedBy !== false;
        const exportsInfo = moduleGraph.getExportsInfo(moduleGraph.getParentModule(this)!);
        return [...usedBy].some(
          (name) => exportsInfo.getUsed(name, runtime) !== webpack.UsageState.Unused,
        );
      };
    }

    override serialize(context: Writer) {
      context.write(this.data);
      super.serialize(context);
    }

    override deserialize(context: Reader) {
      this.data = context.read() as UsedTarget;
      super.deserialize(context);
    }
  }

  class RewriteDependency extends webpack.dependencies.NullDependency {
    constructor(public rewrite: Rewrite) {
      super();
    }

    // The module's text can stay the same while the options change the code that is written for it.
    override updateHash(hash: Parameters<Dependency['updateHash']>[0]) {
      hash.update(
        JSON.stringify([this.rewrite.edits, this.rewrite.arguments.map(({ edits }) => edits)]),
      );
    }

    override serialize(context: Writer) {
      context.write(this.rewrite);
      super.serialize(context);
    }

    override deserialize(context: Reader) {
      this.rewrite = context.read() as Rewrite;
      super.deserialize(context);
    }
  }

  makeSerializable(webpack, 'TargetDependency', TargetDependency);
  makeSerializable(webpack, 'RewriteDependency', RewriteDependency);
  return { TargetDependency, RewriteDependency };
});

export function registerCallDependencies(compilation: Compilation): void {
  const { webpack } = compilation.compiler;
  const { TargetDependency, RewriteDependency } = callDependencies(webpack);
  compilation.dependencyFactories.set(TargetDependency, targetFactory(compilation));
  compilation.dependencyTemplates.set(TargetDependency, { apply() {} });
  compilation.dependencyTemplates.set(RewriteDependency, rewriteTemplate);
}

const rewriteTemplate: DependencyTemplate = {
  apply(dependency, source, context) {
    const {
      arguments: args,
      edits,
      optional,
    } = (dependency as Dependency & { rewrite: Rewrite }).rewrite;
    const { moduleGraph, runtime } = context;
    const targets = args.flatMap((argument) => argument.targets);
    if (args.length === 0 || (optional && targets.some((target) => !moduleGraph.getModule(target))))
      return;

    const write = ({ range: [start, end], parts }: Edit, among: Lookup[]) => {
      const code = parts
        .map((part) => (typeof part === 'string' ? part : exportsOf(among[part]!, context)))
        .join('');
      if (start === end) source.insert(start, code);
      else source.replace(start, end - 1, code);
    };
    const isShakenOff = targets.some(
      (target) => moduleGraph.getConnection(target)?.isTargetActive(runtime) === false,
    );
    if (isShakenOff) {
      for (const {
        edits: [own],
      } of args)
        write({ range: own!.range, parts: ['/* unused worker */ null'] }, []);
    } else {
      for (const argument of args) for (const edit of argument.edits) write(edit, argument.targets);
      for (const edit of edits) write(edit, targets);
    }
  },
};

function exportsOf(target: Lookup, context: TemplateContext): string {
  const { runtimeTemplate, moduleGraph, chunkGraph, runtimeRequirements } = context;
  const module = moduleGraph.getModule(target);
  return runtimeTemplate.moduleExports({
    module,
    chunkGraph,
    runtimeRequirements,
    request: target.data.label,
  });
}
